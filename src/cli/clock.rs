//! The time of a run.

use std::time::{Duration, SystemTime};

use super::{Failure, Result};

/// The end of the year 9999.
const LAST_SECOND: u64 = 253_402_300_799;

/// Now, or `SOURCE_DATE_EPOCH` where that is set to make the output repeatable.
pub fn now() -> Result<SystemTime> {
    let Some(fixed) = std::env::var_os("SOURCE_DATE_EPOCH").filter(|fixed| !fixed.is_empty())
    else {
        return Ok(SystemTime::now());
    };
    let seconds =
        fixed.to_str().and_then(|fixed| fixed.trim().parse().ok()).filter(|&s| s <= LAST_SECOND);
    seconds.map(|seconds| SystemTime::UNIX_EPOCH + Duration::from_secs(seconds)).ok_or_else(|| {
        Failure::new(format!(
            "SOURCE_DATE_EPOCH is {fixed:?}. Set it to the seconds since 1970, or unset it."
        ))
    })
}
