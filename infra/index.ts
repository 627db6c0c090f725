export { Stockline, type StocklineProps } from "./stack/stockline.ts";
