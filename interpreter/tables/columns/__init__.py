"""Step 3: what each column is. Every command takes these decisions from here, on a sample of the rows."""
