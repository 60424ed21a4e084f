"""Results for people and for programs: the terminal, JSON, HTML and documents."""
