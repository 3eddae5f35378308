"""The month's trip mix and calendar."""
