"""The joints of the examples."""

# An illustration, loosely after example 7.14 of ECSS-E-HB-32-23A.
JOINT = {
    "thread": "M6",
    "joint_type": "nut",
    "bolt_material": "A286",
    "head_diameter": 10,
    "hole_diameter": 6.5,
    "available_diameter": 24,
    "flange_material": "7075-T7351",
    "flange_1_thickness": 2,
    "flange_2_thickness": 3,
    "torque": 11,
    "torque_scatter": 0.05,
    "mu_thread_min": 0.086,
    "mu_thread_max": 0.176,
    "mu_head_min": 0.176,
    "mu_head_max": 0.296,
    "axial_load": 1000,
    "shear_load": 500,
    "mu_slip": 0.3,
    "verification": "prototype",
    "engaged_length": 5,
    "wrench_size": 10,
    "flange_width": 24,
    "edge_distance": 12,
    "net_reduction": 0.9,
}
