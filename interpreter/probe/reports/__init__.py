"""What a probe writes: its report, its JSON, worked examples, and an acceptance pack."""
