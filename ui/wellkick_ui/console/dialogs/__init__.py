"""The dialogs that open over the panel."""
