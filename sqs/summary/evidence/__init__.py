"""What a text shows about its own words and layout, for key phrases and key sentences alike."""
