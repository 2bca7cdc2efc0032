/** The folder that holds `iconport.h`, relative to the current one, as node-addon-api gives its own. */
export declare const include_dir: string;
