//! Braids from tables.

use serde_json::json;

use crate::Folder;

#[test]
fn both_kinds_of_table_give_the_braid_or_say_what_is_wrong() {
    let folder = Folder::new();
    folder.write("wide.txt", "# x y x y\n2 0 0 0\n1 1 1 -1\n0 0 2 0\n");
    let answer = folder.json("braid wide.txt");
    assert_eq!([&answer["letters"], &answer["trajectories"]], [&json!([1]), &json!(["1", "0"])]);

    let table =
        ",Y,X,mass,frame,particle\n0,0,0,9,0,ann\n1,1,2,9,5,ann\n2,0,1,9,5,bo\n3,0,1,9,0,bo\n";
    folder.write("long.csv", table);
    assert_eq!(folder.text("braid long.csv --word"), "-1\n");
    assert_eq!(folder.json("braid long.csv")["trajectories"], json!(["ann", "bo"]));
    for (from, to, cause) in [
        ("1,1,2", "1,0,2", "trajectory ann and trajectory bo collide between times 0 and 5"),
        ("9,0,bo", "9,1,bo", "trajectory bo has no row for time 0"),
        ("3,0,1", "3,,1", "line 5: the cell under \"Y\" is empty"),
        ("frame", "when", "no column time or t or frame"),
    ] {
        folder.write("bad.csv", table.replace(from, to));
        folder.fails("braid bad.csv", 1, cause);
    }
    folder.write("odd.txt", "0 0 0 1 1\n");
    folder.fails("braid odd.txt", 1, "has 5 numbers");
}
