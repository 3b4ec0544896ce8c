"""The HTTP service. Importing any of its modules needs the extra `server`."""
