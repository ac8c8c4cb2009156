"""Reads bytes and typed text into checked values, each with its file and line. All inputs pass through here."""
