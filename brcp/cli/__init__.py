"""Thin commands: read the options, call one function, and render what it gives."""
