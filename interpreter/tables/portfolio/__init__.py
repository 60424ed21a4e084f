"""Earlier places of three names."""
