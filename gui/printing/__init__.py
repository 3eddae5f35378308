"""Printed pages, their preview and PDF."""
