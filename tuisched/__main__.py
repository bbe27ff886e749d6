import sys

from tuisched.cli.main import main

sys.exit(main())
