"""The dashboard: Streamlit draws the frame, and frontend/ draws the workspace inside it."""
