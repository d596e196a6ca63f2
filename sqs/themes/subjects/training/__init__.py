"""The scripts that make the files in `data`. The library never imports them."""
