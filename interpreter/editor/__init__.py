"""The language server: what an editor shows of clause files as they are typed."""
