//! The arithmetic against a version that keeps one binary digit in each entry.

use alloc::{string::ToString, vec, vec::Vec};

use super::{Integer, Natural, bits, compare};
use crate::base::budget::Budget;
use crate::common::Random;

const WIDTH: usize = 64 * 12;

fn spread(limbs: &[u64]) -> Vec<u32> {
    assert_ne!(limbs.last(), Some(&0));
    (0..WIDTH)
        .map(|bit| limbs.get(bit / 64).map_or(0, |limb| limb >> (bit % 64) & 1) as u32)
        .collect()
}

/// The binary digits of `a · b + c`.
fn slow_product_plus(a: &[u64], b: &[u64], c: &[u64]) -> Vec<u32> {
    let (digits, mut sum) = (spread(b), spread(c));
    for (place, _) in spread(a).into_iter().enumerate().filter(|&(_, digit)| digit == 1) {
        sum[place..].iter_mut().zip(&digits).for_each(|(total, digit)| *total += digit);
    }
    for place in 1..WIDTH {
        sum[place] += sum[place - 1] / 2;
        sum[place - 1] %= 2;
    }
    sum
}

/// Limbs at the ends of their range make long carries, and wrong guesses in a division.
fn number(random: &mut Random) -> Natural {
    let limbs: Vec<u64> = (0..random.below(6))
        .map(|_| {
            let any = (0..4).fold(0, |any, _| any << 16 | random.below(1 << 16) as u64);
            random.pick(&[0, 1, u64::MAX, u64::MAX - 1, 1 << 63, any, any >> (any % 64)])
        })
        .collect();
    Natural::new(&Budget::default(), Integer::from_limbs(false, &limbs).unwrap().limbs()).unwrap()
}

#[test]
fn arithmetic_agrees_with_binary_digits() {
    let (budget, random) = (&Budget::default(), &mut Random(1));
    for _ in 0..2000 {
        let [a, b, c] = [(); 3].map(|()| number(random));
        let order = spread(&a).iter().rev().cmp(spread(&b).iter().rev());
        assert_eq!(compare(&a, &b), order);
        let top = spread(&a).iter().rposition(|&digit| digit == 1);
        assert_eq!(bits(&a), top.map_or(0, |top| top as u64 + 1));

        let mut value = a.clone();
        value.add(budget, &b).unwrap();
        assert_eq!(spread(&value), slow_product_plus(&[1], &a, &b));
        value.subtract(&a);
        assert_eq!(value, b);
        assert_eq!(value.distance_to(budget, &a), Ok(order.reverse()));
        let (less, more) = if order.is_lt() { (&a, &b) } else { (&b, &a) };
        assert_eq!(slow_product_plus(&[1], &value, less), spread(more));

        value.clone_from(&c);
        value.add_product(budget, &a, &b).unwrap();
        assert_eq!(spread(&value), slow_product_plus(&a, &b, &c));
        if !a.is_zero() {
            let (mut rest, mut quotient) = (value.clone(), c.clone());
            rest.divide(budget, &a, &mut quotient).unwrap();
            assert!(compare(&rest, &a).is_lt());
            assert_eq!(slow_product_plus(&a, &quotient, &rest), spread(&value));
        }
        value.clone_from(&a);
        let odd = if value.halve() { vec![1] } else { vec![] };
        assert_eq!(slow_product_plus(&[2], &value, &odd), spread(&a));
    }
}

#[test]
fn decimal_text_agrees_with_doubling_digit_by_digit() {
    let random = &mut Random(2);
    for _ in 0..300 {
        let number = Integer::from_natural(random.below(2) == 0, number(random));
        let mut digits = vec![0];
        for mut carry in spread(number.limbs()).into_iter().rev() {
            for digit in &mut digits {
                (*digit, carry) = ((2 * *digit + carry) % 10, (2 * *digit + carry) / 10);
            }
            digits.extend((carry > 0).then_some(carry));
        }
        let sign = number.is_negative().then_some('-');
        let digits = digits.iter().rev().filter_map(|&digit| char::from_digit(digit, 10));
        let text: alloc::string::String = sign.into_iter().chain(digits).collect();
        assert_eq!(number.to_string(), text);
        assert_eq!(text.parse(), Ok(number));
    }
    assert_eq!("-000".parse(), Ok(Integer::from(0)));
    assert_eq!("+012".parse(), Ok(Integer::from(12)));
}

#[test]
fn long_products_are_the_sums_of_their_rows() {
    let (budget, random) = (&Budget::default(), &mut Random(2));
    for _ in 0..300 {
        let [a, b, mut sum] = [(); 3].map(|()| {
            let limbs = Vec::from_iter((0..random.below(30)).flat_map(|_| number(random).to_vec()));
            let limbs = if random.below(4) == 0 { vec![u64::MAX; limbs.len()] } else { limbs };
            Natural::new(budget, &limbs).unwrap()
        });
        let mut rows = Natural::default();
        for &limb in a.iter().rev() {
            (0..2).for_each(|_| rows.scale(budget, 1 << 32, 0).unwrap());
            rows.add_product(budget, &b, &[limb]).unwrap();
        }
        rows.add(budget, &sum).unwrap();
        sum.add_product(budget, &a, &b).unwrap();
        assert_eq!(sum, rows);
    }
}
