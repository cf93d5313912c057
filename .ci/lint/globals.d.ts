// The libraries that pages load before QFQ's own scripts.
declare const bootstrap: any;
declare const faces: any;
declare const PrimeFaces: any;
