"""The first files of a retailer's folder."""
