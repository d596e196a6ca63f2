import sys

from sqs_app.cli import main

sys.exit(main())
