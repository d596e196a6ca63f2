"""The dashboard, for `streamlit run app.py` in a checkout. `sqs` serves the same page."""

from sqs_app.dashboard.views.page import show_page
from sqs_app.dashboard.views.visit import print_owner_address

print_owner_address()
show_page()
