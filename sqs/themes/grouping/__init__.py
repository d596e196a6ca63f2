"""How texts are grouped, by their words or by their meaning. Importing its modules loads Numba."""
