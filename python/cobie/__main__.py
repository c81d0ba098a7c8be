"""The command `cobie`, and `python -m cobie`."""

import signal
import sys

from cobie import _native


def main() -> int:
    # Python would hold Ctrl-C back until the command had ended. Outputs are whole or absent either way.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.main(sys.argv[1:])


if __name__ == "__main__":
    sys.exit(main())
