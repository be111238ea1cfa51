import { Link } from '@tanstack/react-router';
import { Mail, MapPin, Phone } from 'lucide-react';
import { icons } from '../../domain/icons.ts';
import { site, useSite } from '../../kit/api/site.ts';
import './brand.css';

export function Brand() {
  const { name, logo } = useSite();
  return (
    <Link to="/" className="brand">
      {logo ? (
        <img className="brand-logo" src={logo} alt="" />
      ) : (
        <span className="brand-mark">
          <icons.brand strokeWidth={4.5} />
        </span>
      )}
      <span className="brand-name">{name}</span>
    </Link>
  );
}

export function PhoneLink({ phone }: { phone: string }) {
  return <a href={`tel:${phone.replace(/[^\d+]/g, '')}`}>{phone}</a>;
}

export function ContactDetails() {
  const { phone, email, address } = site();
  return (
    <address className="contact">
      {phone && (
        <span>
          <Phone /> <PhoneLink phone={phone} />
        </span>
      )}
      {email && (
        <span>
          <Mail /> <a href={`mailto:${email}`}>{email}</a>
        </span>
      )}
      {address && (
        <span>
          <MapPin /> {address}
        </span>
      )}
    </address>
  );
}
