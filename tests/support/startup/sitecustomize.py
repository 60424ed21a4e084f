"""In each Python that a test starts, a default encoding is an error too, as pyproject.toml makes it here."""

import os
import warnings

warnings.filterwarnings("ignore", category=EncodingWarning)
warnings.filterwarnings("error", category=EncodingWarning, module=os.environ["YAKKAN_OWN_MODULES"])
