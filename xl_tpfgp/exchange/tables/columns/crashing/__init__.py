"""Which columns say how much time can be saved, and at what price."""
