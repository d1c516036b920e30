"""Adding up like entries before the engine reads them, so that a million sales calculate like a few thousand.

Entries of a kind that declares `adds_up` are alike if they agree in their month, in every other value, and in
their participant's standing that day. One stand-in with the sum takes their place in the project file.
"""
