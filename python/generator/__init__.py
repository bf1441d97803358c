"""Writes the bindings from multicurve.h.

`header` reads its declarations, and `methods` says what each function means as a method. Neither
knows of a target language. Each of the other modules writes one language.
"""
