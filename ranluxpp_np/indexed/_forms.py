"""The methods in memory. The stub beside this says when each gives a number, and when an array."""

from ranluxpp_np.indexed._methods import Methods

InMemory = Methods
