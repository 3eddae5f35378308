"""The pages that look back at the plans: scenarios, savings and follow-up."""
