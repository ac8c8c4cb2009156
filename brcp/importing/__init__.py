"""Scenarios made from spreadsheets."""
