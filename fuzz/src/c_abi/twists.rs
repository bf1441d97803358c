//! Calls for twists and normal coordinates.

use std::{ffi::CString, ptr::null_mut};

use multicurve::ffi::*;

use super::caller::{Caller, copy, copy_curves, room, start, take_text};

/// The sign and the limbs of each number.
#[derive(Clone, Debug, PartialEq)]
struct Numbers(Vec<(bool, Box<[u64]>)>);

impl Numbers {
    /// The items, and the view of them, which lasts as long as they do.
    fn view(&self) -> (Box<[mcv_integer]>, mcv_integers) {
        let lend = |(negative, limbs): &(bool, Box<[u64]>)| mcv_integer {
            limbs: start(limbs),
            length: limbs.len(),
            negative: *negative,
        };
        let items: Box<[_]> = self.0.iter().map(lend).collect();
        let view = mcv_integers { items: start(&items), count: items.len() };
        (items, view)
    }

    unsafe fn copy(numbers: &mcv_integers) -> Self {
        let items = (0..numbers.count).map(|index| unsafe { &*numbers.items.add(index) });
        Self(items.map(|it| (it.negative, unsafe { copy(it.limbs, it.length) })).collect())
    }
}

impl Caller<'_> {
    /// Mostly a word of names that some surface has, and sometimes any text.
    fn twist_word(&mut self) -> CString {
        const PARTS: [&str; 14] = [
            "a1",
            "B1",
            "s1",
            "-2",
            "d1",
            "b2",
            "e1",
            "c1",
            "t0",
            "^3",
            "^-4000000000",
            "(",
            ")",
            ")^-2",
        ];
        if self.choices.below(8) == 7 {
            return self.word();
        }
        CString::new(self.choices.list(10, |choices| choices.pick(&PARTS)).join(" ")).unwrap()
    }

    /// Mostly even numbers of one size, which are valid coordinates.
    fn big_numbers(&mut self, count: usize) -> Numbers {
        let (length, wild) = (self.choices.pick(&[1, 1, 2, 4]), self.choices.below(8) == 7);
        let mut number = || {
            let length = if wild { self.choices.below(3) } else { length };
            let mut limb = || self.choices.pick(&[4, 6, 4, 6, 0, u64::MAX - 1]) + u64::from(wild);
            let mut limbs: Box<[u64]> = (0..length).map(|_| limb()).collect();
            limbs.last_mut().into_iter().filter(|_| !wild).for_each(|top| *top = 4 + *top % 4);
            (wild && self.choices.below(4) == 3, limbs)
        };
        Numbers((0..count.min(200)).map(|_| number()).collect())
    }

    unsafe fn call_for_numbers(
        &self,
        call: impl FnOnce(*mut *mut mcv_integer_list) -> mcv_status,
    ) -> Option<Numbers> {
        unsafe {
            let list = self.call(call)?;
            let numbers = Numbers::copy(&mcv_integer_list_integers(list));
            mcv_integer_list_free(list);
            Some(numbers)
        }
    }

    pub unsafe fn make_disc(&mut self) -> Option<()> {
        let punctures = self.choices.number();
        self.surfaces
            .push(unsafe { self.call(|out| mcv_surface_disc(self.workspace, punctures, out)) }?);
        Some(())
    }

    pub unsafe fn twist_walks(&mut self) -> Option<()> {
        unsafe {
            let (w, surface) = self.surface();
            let (curves, along, word) = (self.with_arcs(surface), self.lists(), self.twist_word());
            let (given, power) = (&curves.view(), i64::from(self.choices.number() as i32));
            let (axis, length) = (start(&along.steps), along.steps.len());
            let once = self.call(|out| mcv_twist(w, surface, given, axis, length, power, out));
            let by_word =
                self.call(|out| mcv_apply(w, surface, given, word.as_ptr(), &along.view(), out));
            for twisted in [once, by_word].into_iter().flatten() {
                assert_eq!(
                    copy_curves(mcv_twisted_curves(twisted)).offsets.len(),
                    given.curves.count + 1
                );
                copy_curves(mcv_twisted_arcs(twisted));
                mcv_twisted_free(twisted);
            }
        }
        Some(())
    }

    pub unsafe fn use_mapping_classes(&mut self) -> Option<()> {
        unsafe {
            let (w, surface) = self.surface();
            let (curves, along, word) = (self.with_arcs(surface), self.lists(), self.twist_word());
            let (exponent, bits) =
                (self.choices.pick(&[0, 2, -3, i64::MIN]), self.choices.pick(&[0, 70, u32::MAX]));
            let f = self.call(|out| {
                mcv_surface_mapping_class(w, surface, word.as_ptr(), &along.view(), out)
            })?;
            copy_curves(mcv_mapping_class_along(f));
            if let Some(text) = self.call(|out| mcv_mapping_class_word(w, f, out)) {
                take_text(text);
            }
            self.call_for_numbers(|out| mcv_mapping_class_homology_matrix(w, f, out));
            let (steps, length) = (start(&along.steps), along.steps.len());
            self.call_for_numbers(|out| {
                mcv_mapping_class_intersection_number(w, f, steps, length, steps, length, out)
            });
            if let Some(twisted) =
                self.call(|out| mcv_mapping_class_apply(w, f, &curves.view(), out))
            {
                mcv_twisted_free(twisted);
            }
            let inverse = self.call(|out| mcv_mapping_class_inverse(w, f, out)).unwrap_or_default();
            let power =
                self.call(|out| mcv_mapping_class_power(w, f, exponent, out)).unwrap_or_default();
            let identity =
                self.call(|out| mcv_mapping_class_then(w, f, inverse, out)).unwrap_or_default();
            assert!(
                self.call(|out| mcv_mapping_class_order(w, identity, out))
                    .is_none_or(|order| order == 1)
            );
            assert_ne!(self.call(|out| mcv_mapping_class_equals(w, f, f, out)), Some(false));
            assert_ne!(
                self.call(|out| mcv_mapping_class_is_conjugate_to(w, f, f, out)),
                Some(MCV_CONJUGACY_NO)
            );
            if let Some(found) = self.call(|out| mcv_mapping_class_nielsen_thurston(w, f, out)) {
                let kind = mcv_nielsen_thurston_type(found);
                assert_eq!(mcv_nielsen_thurston_order(found) > 0, kind == MCV_TYPE_PERIODIC);
                assert_eq!(
                    mcv_nielsen_thurston_reducing_curve_count(found) > 0,
                    kind == MCV_TYPE_REDUCIBLE
                );
                assert_eq!(
                    mcv_nielsen_thurston_singularities(found, null_mut(), 0) > 0,
                    kind == MCV_TYPE_PSEUDO_ANOSOV
                );
                self.call_for_numbers(|out| {
                    mcv_nielsen_thurston_dilatation_bounds(w, found, bits, out)
                });
                self.call_for_numbers(|out| mcv_nielsen_thurston_lamination(w, found, bits, out));
                if let Some(curve) = self
                    .call_for_numbers(|out| mcv_nielsen_thurston_reducing_curve(w, found, 0, out))
                {
                    let (_items, curve) = curve.view();
                    self.call_for_numbers(|out| {
                        mcv_mapping_class_apply_to_coordinates(w, f, &curve, out)
                    });
                }
                mcv_nielsen_thurston_free(found);
            }
            [f, inverse, power, identity].into_iter().for_each(|it| mcv_mapping_class_free(it));
        }
        Some(())
    }

    pub unsafe fn ask_in_coordinates(&mut self) -> Option<()> {
        unsafe {
            let ((w, surface), next) = (self.surface(), self.numbers());
            let own = self.call(|out| {
                mcv_ideal_triangulation_from_half_edges(w, start(&next), next.len(), out)
            });
            let it =
                own.or_else(|| self.call(|out| mcv_ideal_triangulation_new(w, surface, out)))?;
            copy(mcv_ideal_triangulation_next(it), 2 * mcv_ideal_triangulation_edges(it));
            self.convert(it, surface);
            self.count_and_twist(it);
            mcv_ideal_triangulation_free(it);
        }
        Some(())
    }

    unsafe fn convert(
        &mut self,
        it: *const mcv_ideal_triangulation,
        surface: *const mcv_surface,
    ) -> Option<()> {
        unsafe {
            let (w, edges) = (self.workspace, mcv_ideal_triangulation_edges(it));
            let (numbers, dynnikov) =
                (self.big_numbers(edges), self.big_numbers((2 * edges / 3).saturating_sub(2)));
            let ((items, a), (_items, b)) = (numbers.view(), dynnikov.view());
            let (walks, curves, text) = (self.with_arcs(surface), self.lists(), self.word());
            self.call_for_numbers(|out| mcv_integer_from_decimal(w, text.as_ptr(), out));
            take_text(
                self.call(|out| mcv_integer_to_decimal(w, start(&items), out))
                    .unwrap_or(null_mut()),
            );
            self.call_for_numbers(|out| {
                mcv_ideal_triangulation_coordinates_from_curves(w, it, &curves.view(), out)
            });
            self.call_for_numbers(|out| {
                mcv_ideal_triangulation_coordinates_from_dynnikov(w, it, &b, out)
            });
            self.call_for_numbers(|out| {
                mcv_ideal_triangulation_dynnikov_from_coordinates(w, it, &a, out)
            });
            self.call_for_numbers(|out| {
                mcv_ideal_triangulation_intersection_number_with(w, it, &a, &walks.view(), out)
            });
            let list =
                self.call(|out| mcv_ideal_triangulation_curves_from_coordinates(w, it, &a, out))?;
            self.lists.push(list);
        }
        Some(())
    }

    unsafe fn count_and_twist(&mut self, it: *const mcv_ideal_triangulation) -> Option<()> {
        unsafe {
            let (w, edges) = (self.workspace, mcv_ideal_triangulation_edges(it));
            let (given, power) = ([(); 2].map(|()| self.big_numbers(edges)), self.big_numbers(1));
            let ([(_a, a), (_b, b)], (power, _)) =
                (given.each_ref().map(Numbers::view), power.view());
            let (words, along) = ([(); 2].map(|()| self.twist_word()), self.lists());
            let ([first, second], along) =
                (words.each_ref().map(|word| word.as_ptr()), &along.view());
            self.call(|out| {
                mcv_ideal_triangulation_are_same_mapping_class(w, it, first, second, along, out)
            });
            self.call_for_numbers(|out| {
                mcv_ideal_triangulation_twist(w, it, &a, &b, start(&power), out)
            });
            if let Some(list) = self.call(|out| mcv_ideal_triangulation_components(w, it, &a, out))
            {
                let mut parts = room(mcv_normal_component_list_items(list, null_mut(), 0));
                mcv_normal_component_list_items(list, parts.as_mut_ptr().cast(), parts.len());
                let parts: Box<[mcv_normal_component]> = parts.assume_init();
                assert!(
                    parts
                        .iter()
                        .all(|part| Numbers::copy(&part.normal_coordinates).0.len() == edges)
                );
                mcv_normal_component_list_free(list);
            }

            // No word changes a count.
            let count = self.call_for_numbers(|out| {
                mcv_ideal_triangulation_intersection_number_between(w, it, &b, &a, out)
            })?;
            let [a, b] = [a, b].map(|one| {
                self.call_for_numbers(|out| {
                    mcv_ideal_triangulation_apply(w, it, &one, first, along, out)
                })
            });
            let images = [a?, b?];
            let [(_a, a), (_b, b)] = images.each_ref().map(Numbers::view);
            let matrix = self.call_for_numbers(|out| {
                mcv_ideal_triangulation_intersection_matrix(w, it, [a, b].as_ptr(), 2, out)
            })?;
            assert_eq!(matrix.0[1], count.0[0]);
        }
        Some(())
    }
}
