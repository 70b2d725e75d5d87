//! The inverse kinematics of a planar arm with links of lengths 2 and 1.
//!
//! Each joint's angle is given by its cosine and its sine.

use poly_core::prelude::*;

field!(Target = QQ(a, b));
ring!(Generic = Target[c1, s1, c2, s2], Lex);
ring!(Arm = QQ[c1, s1, c2, s2]);

fn main() -> poly_core::Result<()> {
    let arm = ideal!(Generic:
        2c1 + (c1*c2 - s1*s2) = a,
        2s1 + (c1*s2 + s1*c2) = b,
        c1^2 + s1^2 = 1,
        c2^2 + s2^2 = 1,
    );
    let basis = arm.groebner_basis()?;
    println!("To put the hand at (a, b), where none of {:?} is 0:", basis.parameter_conditions());
    basis.polys().iter().for_each(|f| println!("  {f} = 0"));

    for target in [[2, 1], [3, 0], [4, 1], [0, 0]] {
        let at_target = |f: &Poly<Generic>| f.try_map_coefficients(&Arm, |c| c.try_eval(&target));
        let equations = arm.generators().iter().map(at_target).collect::<Result<Vec<_>, _>>()?;
        let poses = Ideal::new(&Arm, equations).solve()?.real()?;
        println!("\nPoses that reach {target:?}: {}", poses.len());
        for pose in poses {
            let (values, elbow) = (pose.to_f64()?, pose.sign(Arm::s2)?);
            let [first, second] = [0, 2].map(|i| values[i + 1].atan2(values[i]).to_degrees());
            let elbow = ["bent right", "straight", "bent left"][(elbow as i8 + 1) as usize];
            println!("  shoulder {first:.4}°, elbow {second:.4}°, {elbow}");
        }
    }
    Ok(())
}
