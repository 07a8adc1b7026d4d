// The program is compiled and never run, so its values need only have types.

/** Any value of the type. Passing it fails once the argument's type is narrower. */
export declare function some<T>(): T;
export declare function maybe<T>(): T | undefined;

/** Takes values of the type. It fails once one of them is gone, or its type is wider. */
export declare function use<T>(...values: readonly T[]): void;

export declare const text: string;
export declare const bytes: Uint8Array;
export declare const amount: bigint;
export declare const count: number;
export declare const flag: boolean;
