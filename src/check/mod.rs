//! Rules, fixes and requirements.
