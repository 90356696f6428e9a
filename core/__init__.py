"""Quantities, formulas, steps and the exam record."""
