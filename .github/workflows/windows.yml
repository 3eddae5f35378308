name: Windows

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  tests:
    runs-on: windows-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: python build/run.py test

  installer:
    runs-on: windows-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: choco install nsis --yes --no-progress
      - run: python build/run.py package
      - run: python build/try_installer.py (Get-Item dist/rumbo-*-setup.exe).FullName
      - uses: actions/upload-artifact@v4
        with:
          name: rumbo-windows
          path: |
            dist/rumbo-*-setup.exe
            dist/rumbo-*-windows.zip
          if-no-files-found: error
