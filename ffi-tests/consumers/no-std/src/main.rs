//! The same work on the host, for comparison: one list a line in, one number a line out.

fn main() {
    let list = |line: String| line.split_whitespace().map(|it| it.parse().unwrap()).collect();
    let lists: Vec<_> = std::io::stdin().lines().map(Result::unwrap).map(list).collect();
    consumer::solve(&lists).unwrap().iter().for_each(|number| println!("{number}"));
}
