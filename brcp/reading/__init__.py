"""Bytes and typed text to checked values, each with its file and line. Every input comes this way."""
