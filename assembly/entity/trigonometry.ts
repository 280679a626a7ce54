// JavaScript's own functions. They round as the general way of composing does, and they keep the module small.
export declare function sin(angle: f64): f64;
export declare function cos(angle: f64): f64;
export declare function tan(angle: f64): f64;
export declare function atan(ratio: f64): f64;
export declare function atan2(y: f64, x: f64): f64;
