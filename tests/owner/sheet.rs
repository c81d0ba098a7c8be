//! The sheet for the surveyor.

use cobie::{InMemory, Options, Project, SurveySheet};
use common::records;

use super::*;

fn sheet(change: impl FnOnce(&mut Options)) -> SurveySheet {
    let mut options = Options::default();
    options.files.workbooks.push("in.xlsx".into());
    change(&mut options);
    let files = InMemory::default()
        .with("in.xlsx", xlsx(SCHOOL))
        .with("s.csv", "Asset,Date,Grade\nB1,2026-05-01,Very good");
    Project::new(options, files).survey_sheet(now()).unwrap()
}

#[test]
fn it_goes_by_floor_and_space_and_names_namesakes_by_their_identifier() {
    let rows = records(&sheet(|_| {}).to_xlsx().unwrap(), "Survey");
    assert_eq!(
        rows.iter().map(|row| &*row["Asset"]).collect::<Vec<_>>(),
        ["Lamp", "2abc", "G1", "B1", "B2", "2ABC"]
    );
    assert_eq!(
        ["Bar code", "Age (years)", "Expected end of life"].map(|it| &*rows[3][it]),
        ["000731", "16.4", "2030"]
    );
}

#[test]
fn the_top_are_the_dear_ones_due_soon_that_nobody_has_just_seen() {
    let top = |surveys: &[&str]| {
        let sheet = sheet(|options| {
            options.survey.top = Some(1);
            options.files.surveys.extend(surveys.iter().map(Into::into));
        });
        sheet.assets.into_iter().map(|it| it.asset).collect::<Vec<_>>()
    };
    assert_eq!([top(&[]), top(&["s.csv"])], [["B1"], ["B2"]]);
}

#[test]
fn filled_in_it_reads_back_with_no_option_on_every_scale() {
    for (scale, percent) in [
        (None, 30.0),
        (Some("5-1"), 30.0),
        (Some("1-6"), 9.375),
        (Some("10-1"), 65.0),
        (Some("A-D"), 0.0),
    ] {
        let bytes =
            sheet(|options| options.files.grades.extend(scale.map(Into::into))).to_xlsx().unwrap();
        let grades = records(&bytes, "Grades");
        let mut filled = "[Survey]\nFloor|Space|Asset|Type|Condition|Date\n".to_owned();
        for row in records(&bytes, "Survey").iter().filter(|row| row["Asset"] != "G1") {
            filled += &format!(
                "{}|{}|{}|{}|{}|2026-06-01\n",
                row["Floor"], row["Space"], row["Asset"], row["Type"], grades[3]["Grade"]
            );
        }
        filled += "[Grades]\nGrade|Life left\n";
        filled.extend(grades.iter().map(|row| format!("{}|{}\n", row["Grade"], row["Life left"])));
        let mut settings = Settings::default();
        settings.owner.add(OwnerTable::Survey, "s.xlsx", xlsx(&filled)).unwrap();
        assert!(
            components(&school(""), &settings)[..5]
                .iter()
                .all(|it| it.surveys[0].life_left.likely == percent),
            "{scale:?}"
        );
        settings.owner.add(OwnerTable::Survey, "empty.xlsx", bytes).unwrap();
        assert_eq!(found(&school(""), &settings), [""; 0], "{scale:?}");
    }
}

#[test]
fn a_room_that_the_space_sheet_lacks_is_still_shown_to_the_surveyor() {
    let mut options = Options::default();
    options.files.workbooks.push("in.xlsx".into());
    let book = xlsx("[Type]\nName\nSink\n[Component]\nName|TypeName|Space\nS1|Sink|KITCHEN_106");
    let project = Project::new(options, InMemory::default().with("in.xlsx", book));
    let rows = records(&project.survey_sheet(now()).unwrap().to_xlsx().unwrap(), "Survey");
    assert!(rows[0].values().any(|cell| cell == "KITCHEN_106"), "{rows:?}");
}
