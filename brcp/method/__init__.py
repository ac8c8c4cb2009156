"""The procedure, written once over the Figure graph. Nothing here prints."""
