//! The same work on the host, for comparison: one list a line in, one number a line out. With
//! an argument, the hash of the geometry of that size.

fn main() {
    if let Some(size) = std::env::args().nth(1) {
        return println!("{}", consumer::geometry(size.parse().unwrap()).unwrap());
    }
    let list = |line: String| line.split_whitespace().map(|it| it.parse().unwrap()).collect();
    let lists: Vec<_> = std::io::stdin().lines().map(Result::unwrap).map(list).collect();
    consumer::solve(&lists).unwrap().iter().for_each(|number| println!("{number}"));
}
