"""The files of the folder: what is there, and saving, uploading and copying without losing any."""
