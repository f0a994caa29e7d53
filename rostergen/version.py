"""The release. The packaging reads it from here, and looking it up again would slow each start."""

VERSION = "0.4.0"
