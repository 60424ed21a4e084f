"""The Lark grammar of clause files, and their highlighting for editors."""
