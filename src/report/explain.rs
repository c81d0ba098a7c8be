//! An explanation as text.

use std::fmt;

use super::terminal::paragraph;
use crate::explain::Explanation;

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, subject) in self.subjects.iter().enumerate() {
            if index > 0 {
                writeln!(f)?;
            }
            paragraph(f, "", &subject.title)?;
            for section in &subject.sections {
                writeln!(f)?;
                paragraph(f, "", &section.title)?;
                for step in &section.steps {
                    let cells = if step.cells.is_empty() {
                        String::new()
                    } else {
                        format!("  [{}]", step.cells.join(", "))
                    };
                    paragraph(
                        f,
                        &format!("  {:<22} ", step.label),
                        &format!("{}{cells}", step.text),
                    )?;
                }
            }
        }
        Ok(())
    }
}
