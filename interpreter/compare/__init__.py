"""One household's facts under several terms or plans."""
