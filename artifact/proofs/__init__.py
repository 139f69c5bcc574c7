"""What sympy and z3 prove. Each proof returns one line on what it established, or raises."""
