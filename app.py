"""The dashboard, for `streamlit run app.py` in a checkout. `sqs` serves the same page."""

from sqs_app.dashboard.views.page import show_page

show_page()
