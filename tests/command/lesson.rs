//! The commands of `docs/lesson.md` print what that page shows.

use crate::limbwise;
use std::fs;

/// The words of a `command`, in which single quotes hold one together.
fn words(command: &str) -> Vec<&str> {
    let pieces = command.split('\'').enumerate();
    pieces
        .flat_map(|(index, piece)| if index % 2 == 1 { vec![piece] } else { piece.split_whitespace().collect() })
        .collect()
}

#[test]
fn the_lesson_runs_as_it_is_printed() {
    let (page, folder) = (include_str!("../../docs/lesson.md").replace('\r', ""), tempfile::tempdir().unwrap());
    let blocks = page.split("```console\n").skip(1).map(|block| block.split_once("```").unwrap().0);
    let steps: Vec<_> = blocks.flat_map(|block| block.split("$ limbwise ").skip(1)).collect();
    assert_eq!(steps.len(), page.matches("\n$ ").count());
    for step in steps {
        let (line, expected) = step.split_once('\n').unwrap();
        let (command, file) = line.split_once(" > ").map_or((line, None), |(command, file)| (command, Some(file)));
        let mut output = limbwise(&words(command)).current_dir(&folder).output().unwrap();
        match file {
            Some(file) => fs::write(folder.path().join(file), output.stdout).unwrap(),
            None => output.stderr.extend(output.stdout),
        }
        assert_eq!(String::from_utf8_lossy(&output.stderr), expected, "{line}");
        assert_eq!(output.status.success(), !expected.starts_with("error"), "{line}");
    }
}
