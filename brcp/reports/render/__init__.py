"""One renderer for each format. None knows what a document is about."""
