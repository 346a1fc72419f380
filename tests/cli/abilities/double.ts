export default (number: number) => 2 * number;
