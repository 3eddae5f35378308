"""The only place that runs CBC."""
